// Arrays cross to Python and back as base64, which is exact and quick. See server/workers/contract.py.
import type { Matrix } from "../../numerics/matrix";
import { isRecord, isText } from "../workers/json";

function isMatrix(value: unknown): value is Matrix {
  return isRecord(value) && value.data instanceof Float64Array && "rows" in value && "columns" in value;
}

function packed(data: Float64Array, shape: number[]): object {
  return { float64: Buffer.from(data.buffer, data.byteOffset, data.byteLength).toString("base64"), shape };
}

export function packArrays(value: unknown): unknown {
  if (isMatrix(value)) return packed(value.data, [value.rows, value.columns]);
  if (value instanceof Float64Array) return packed(value, [value.length]);
  if (ArrayBuffer.isView(value)) return Array.from(value as Int32Array);
  if (Array.isArray(value)) return value.map(packArrays);
  if (!isRecord(value)) return value ?? null;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, packArrays(inner)]));
}

/** An array of two dimensions becomes a Matrix, and any other a flat Float64Array. */
export function unpackArrays(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(unpackArrays);
  if (!isRecord(value)) return value ?? undefined;
  if (!isText(value.float64)) {
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, unpackArrays(inner)]));
  }
  const data = new Float64Array(new Uint8Array(Buffer.from(value.float64, "base64")).buffer);
  const shape = value.shape as number[];
  return shape.length === 2 ? { rows: shape[0], columns: shape[1], data } : data;
}
