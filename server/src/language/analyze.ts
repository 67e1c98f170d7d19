// From text to a checked workflow. Nothing here throws: a fault of any kind becomes a finding.
import type { PointResult } from "../protocol/result";
import type { Forecast } from "../stages/framework/contexts";
import type { Stage } from "../stages/framework/stage";
import { STAGES } from "../stages/registry";
import type { Problem } from "../support/problem";
import { configure } from "./check/configure";
import { type Checked, crashProblem, forecastStages } from "./check/forecast";
import { gatherFaults, PointFaults } from "./check/gather";
import { placeProblem } from "./check/place";
import { planStages } from "./check/plan";
import { type Block, collectBlocks } from "./check/stage-blocks";
import { checkDefinitionNames, collectDefinitions, reportRadians, reportUnused } from "./check/variables";
import { type Fault, type Report, spanAt, touches } from "./fault";
import { parse, type Syntax } from "./syntax/parse";
import type { Definition } from "./syntax/tree";
import { positionFinder } from "./text-lines";
import { type Axis, samplePoints, scanAxes, valuesAt } from "./values/scans";
import { Scope } from "./values/scope";
import { formatValue } from "./values/value";
import type { Finding, Host, Origin, Point, Workflow } from "./workflow";

export interface AnalysisOptions {
  /** While the user types, a sample of the scan points is enough. Default: all. */
  readonly points?: "all" | "sample";
}

/** A sample holds at most this many points, and fewer of a long text. */
const SAMPLE_POINTS = 12;
const SAMPLE_TOKENS = 4000;

/** A scan point with what the editor needs besides its steps. */
export interface CheckedPoint {
  readonly scope: Scope;
  /** Every stage that would run, those with errors included. */
  readonly checked: readonly Checked[];
  readonly forecast: Forecast;
  readonly faults: readonly Fault[];
}

export class Analysis implements Workflow {
  readonly syntax: Syntax;
  readonly stages: readonly Stage[];
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly blocks: readonly Block[];
  readonly scans: readonly Axis[];
  readonly pointCount: number;
  readonly first: CheckedPoint;
  readonly findings: readonly Finding[];
  private readonly host: Host;
  private readonly positionOf: ReturnType<typeof positionFinder>;

  constructor(text: string, host: Host, { points = "all" }: AnalysisOptions) {
    this.syntax = parse(text);
    this.positionOf = positionFinder(text);
    this.host = { ...host, readFile: remembering(host.readFile) };
    this.stages = host.stages ?? STAGES;

    const faults = [...this.syntax.faults];
    const report: Report = (fault) => void faults.push(fault);
    this.definitions = collectDefinitions(this.syntax.statements, report);
    this.blocks = collectBlocks(this.syntax, this.stages, report);
    this.scans = scanAxes(this.definitions, report);
    this.pointCount = this.scans.reduce((product, axis) => product * axis.values.length, 1);
    checkDefinitionNames(this.definitions, this.stages, new Scope(this.definitions, report));
    reportUnused(this.syntax, this.definitions, report);
    reportRadians(this.syntax.statements, this.definitions, report);

    this.first = this.checkPoint(0);
    const sampleSize = Math.min(SAMPLE_POINTS, Math.floor(SAMPLE_TOKENS / (this.syntax.tokens.length + 1)));
    const indices = points === "all" ? Array(this.pointCount).keys() : samplePoints(this.scans, sampleSize);
    const pointFaults = new PointFaults();
    for (const index of indices) pointFaults.add(index, gatherFaults(this.checkedPoint(index).faults, text));
    const all = [...faults, ...pointFaults.list((fault, point) => this.atPoint(fault, point))];
    this.findings = gatherFaults(all, text).map((fault) => this.toFinding(fault));
  }

  get name(): string | undefined {
    return this.first.checked.find(({ stage }) => stage.head === "free-name")?.configuration?.name;
  }

  get axes(): Workflow["axes"] {
    return this.scans.map(({ name, values }) => ({ name, count: values.length }));
  }

  variablesAt(point: number): PointResult["variables"] {
    const entries = [...valuesAt(this.scans, point)].map(([name, value]) => {
      return [name, "value" in value ? value.value : formatValue(value)] as const;
    });
    return Object.fromEntries(entries);
  }

  point(index: number): Point {
    const { checked, forecast } = this.checkedPoint(index);
    const steps = checked.flatMap(({ stage, block, configuration, hints, hasError }) => {
      const line = block && this.positionOf(block.node.span.start).line;
      return configuration && !hasError
        ? [{ stage, configuration, occurrence: block?.occurrence ?? 0, line, hints }]
        : [];
    });
    return { steps, forecast };
  }

  checkedPoint(index: number): CheckedPoint {
    return index === 0 ? this.first : this.checkPoint(index);
  }

  locate(problem: Problem, severity: Finding["severity"], origin: Origin): Finding {
    const fault = placeProblem(this.syntax, problem, severity, origin);
    return this.toFinding(origin.point === undefined ? fault : this.atPoint(fault, origin.point));
  }

  private checkPoint(index: number): CheckedPoint {
    const faults: Fault[] = [];
    const scope = new Scope(this.definitions, (fault) => void faults.push(fault), valuesAt(this.scans, index));
    const context = { syntax: this.syntax, stages: this.stages, scope };
    try {
      for (const { name } of this.definitions.values()) scope.variable(name);
      const written = this.blocks.map((block) => configure(block, context));
      return { scope, faults, ...forecastStages(planStages(written, context), this.host, context) };
    } catch (caught) {
      faults.push({ ...crashProblem(caught), severity: "error", span: spanAt(0), fixes: [] });
      return { scope, faults, checked: [], forecast: {} };
    }
  }

  private atPoint(fault: Fault, point: number): Fault {
    if (this.pointCount === 1) return fault;
    const values = [...valuesAt(this.scans, point)].map(([name, value]) => `${name} = ${formatValue(value)}`);
    return { ...fault, message: `At ${values.join(", ")}: ${fault.message}` };
  }

  private toFinding(fault: Fault): Finding {
    const { span } = fault;
    const stage = fault.stage ?? this.blocks.find(({ node }) => touches(node.span, span.start))?.stage.name;
    return { ...fault, ...this.positionOf(span.start), stage };
  }
}

/** The points of a scan mostly read the same files. Only the last few are kept, as each may be large. */
function remembering(readFile: Host["readFile"]): Host["readFile"] {
  const files = new Map<string, Uint8Array>();
  return (path) => {
    const bytes = files.get(path) ?? readFile(path);
    if (files.size > 8) files.clear();
    files.set(path, bytes);
    return bytes;
  };
}

export function analyze(text: string, host: Host, options: AnalysisOptions = {}): Analysis {
  return new Analysis(text, host, options);
}
