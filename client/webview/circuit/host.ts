import { connect } from "../shared/host";
import type { FromCircuitView, ToCircuitView } from "./messages";

export const host = connect<ToCircuitView, FromCircuitView>();
