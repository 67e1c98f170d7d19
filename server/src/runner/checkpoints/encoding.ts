// The bytes of a stored value: a signature with the format's version, a SHA-256 checksum, and a structured clone.
// The version covers the shapes of the products in it, which every later release must open: see test/release.
import { createHash } from "node:crypto";
import { Deserializer, Serializer } from "node:v8";

const SIGNATURE = Buffer.from("molgate1");
const HEADER_BYTES = SIGNATURE.length + 32;

function checksum(bytes: Uint8Array): Buffer {
  return createHash("sha256").update(bytes).digest();
}

/** Exact for every number, typed array and bigint. */
export function cloneBytes(value: unknown): Buffer {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  return serializer.releaseBuffer();
}

export function fromCloneBytes(bytes: Uint8Array): unknown {
  const deserializer = new Deserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}

export function encode(value: unknown): Buffer {
  const body = cloneBytes(value);
  return Buffer.concat([SIGNATURE, checksum(body), body]);
}

export class Damaged extends Error {}

/** Throws `Damaged` if the bytes are not what `encode` made, and another error if they are a newer Node's. */
export function decode(bytes: Buffer): unknown {
  const body = bytes.subarray(HEADER_BYTES);
  if (!bytes.subarray(0, HEADER_BYTES).equals(Buffer.concat([SIGNATURE, checksum(body)]))) {
    throw new Damaged("its checksum does not match");
  }
  return fromCloneBytes(body);
}
