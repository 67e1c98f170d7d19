import type { Method, Mitigated } from "../../quantum/mitigation/mitigate";

export interface MitigationProduct extends Mitigated {
  readonly methods: readonly Method[];
}
