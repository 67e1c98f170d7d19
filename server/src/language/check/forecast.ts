// Calls each choice's own check in order, and gathers what can be known before anything runs.
import type { CheckContext, Forecast } from "../../stages/framework/contexts";
import { ReportedError } from "../../support/errors";
import type { Problem } from "../../support/problem";
import type { Fault } from "../fault";
import { MAX_FINDINGS } from "../limits";
import type { Host } from "../workflow";
import type { Configured, Context } from "./configure";
import { placeProblem } from "./place";

export interface Checked extends Configured {
  readonly hints: readonly string[];
  readonly hasError: boolean;
}

export function crashProblem(caught: unknown): Problem {
  const cause = caught instanceof Error ? caught.message : String(caught);
  return { code: "internal-error", message: `Molgate failed while checking this (${cause}). Please report it.` };
}

export function forecastStages(
  plan: readonly Configured[],
  host: Host,
  context: Context,
): { checked: Checked[]; forecast: Forecast } {
  let forecast: Forecast = {};
  const checked = plan.map((planned): Checked => {
    const { stage, block, choice, configuration } = planned;
    if (!choice || !configuration) return { ...planned, hints: [], hasError: true };
    const problems: [Problem, Fault["severity"]][] = [];
    const hints: string[] = [];
    /** What a check concludes from a stage that has an error is noise. */
    let isMisled = false;
    const checkContext: CheckContext = {
      self: configuration,
      memoryBytes: host.memoryBytes,
      readFile: host.readFile,
      pythonProblem: host.pythonProblem,
      forecast,
      configuration: (name) => {
        const other = plan.find((each) => each.stage.name === name);
        isMisled ||= other !== undefined && !other.configuration;
        return other?.configuration;
      },
      error: (problem) => problems.push([problem, "error"]),
      warn: (problem) => problems.push([problem, "warning"]),
      hint: (text) => hints.push(text),
    };
    try {
      forecast = { ...forecast, ...choice.check?.(configuration.settings, checkContext) };
    } catch (caught) {
      problems.push([caught instanceof ReportedError ? caught.problem : crashProblem(caught), "error"]);
    }
    const origin = { stage: stage.name, occurrence: block?.occurrence };
    const errorsFirst = problems.toSorted(([, a], [, b]) => a.localeCompare(b));
    for (const [problem, severity] of isMisled ? [] : errorsFirst.slice(0, MAX_FINDINGS)) {
      context.scope.report(placeProblem(context.syntax, problem, severity, origin));
    }
    return { ...planned, hints, hasError: problems.some(([, severity]) => severity === "error") };
  });
  return { checked, forecast };
}
