@portmapping
model Outcome {
  workflow: string;
  result: string;
  energies: Array<float>;
}

interface molgate {
  run(workflow: string): Outcome;
  run_stage(workflow: string, stage: string): Outcome;
  define(workflow: string, name: string, value: float): string;
  export(workflow: string, format: string): string;
}
