export const PRELUDE = `
const fs = require("node:fs");
const read = (path) => JSON.parse(fs.readFileSync(path, "utf8"));
const answer = (ports) => console.log(JSON.stringify(ports));
`;

/** The files of a worker named `mine`. */
export function worker(script: string, declaration: object = {}) {
  const fields = { format: 1, stage: "active_space", command: ["node", "mine.cjs"], protocol: "stdio", ...declaration };
  return { "workers/mine.worker.json": JSON.stringify(fields), "workers/mine.cjs": PRELUDE + script };
}
