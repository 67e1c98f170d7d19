// Python answers later, and the engine's calculations cannot wait. So a calculation is run until it asks something new,
// the answer is fetched, and it is run again from the start. It must ask the same things in the same order each time.
import type { Monitor } from "../../support/monitor";
import type { Problem } from "../../support/problem";

class Unanswered extends Error {
  constructor(readonly question: unknown) {
    super("A question for Python went unanswered.");
  }
}

/** `answers` holds those known already, and grows. */
export async function withReplay<Question, Answer, Result>(
  calculate: (ask: (question: Question) => Answer, monitor: Monitor) => Result,
  fetchAnswer: (question: Question) => Promise<Answer>,
  monitor: Monitor,
  answers: Answer[] = [],
): Promise<Result> {
  for (;;) {
    let asked = 0;
    const ask = (question: Question): Answer => {
      if (asked === answers.length) throw new Unanswered(question);
      return answers[asked++];
    };
    const [warnings, lines]: [Problem[], string[]] = [[], []];
    const held = {
      progress: monitor.progress,
      warn: (problem: Problem) => void warnings.push(problem),
      log: (line: string) => void lines.push(line),
    };
    try {
      const result = calculate(ask, held);
      lines.forEach(monitor.log);
      warnings.forEach(monitor.warn);
      return result;
    } catch (error) {
      if (!(error instanceof Unanswered)) throw error;
      answers.push(await fetchAnswer(error.question as Question));
    }
  }
}
