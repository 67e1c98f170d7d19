import { readFileSync, writeFileSync } from "node:fs";

const read = (path) => JSON.parse(readFileSync(path, "utf8"));
const call = read(process.argv[2]);
const ports = Object.entries(call.inputs).map(([port, path]) => [port, read(path)]);
const { molecule, charge, count, offset, active, note, sign } = Object.fromEntries(ports);

const position = molecule.atoms.at(-1).position.map((value, axis) => value + offset[axis]);
const total = { plus: 1, minus: -1 }[sign] * count * charge * Number(active && call.function_name === "place");
writeFileSync(process.env.output_charges_file, JSON.stringify([[total, ...position]]));
writeFileSync(call.logs_path, note);
writeFileSync(call.done_path, "");
