// Input past these limits is refused at once. Each is far above real use.
export const MAX_CHARACTERS = 2_000_000;
/** Brackets, signs and powers inside one another. */
export const MAX_NESTING = 50;
/** Expressions and variables that wait on one another while a value is worked out. */
export const MAX_EVALUATION_DEPTH = 400;
/** Items of a list, those of inner lists included. */
export const MAX_LIST_ITEMS = 500_000;
export const MAX_TEXT_LENGTH = 10_000;
export const MAX_SCAN_POINTS = 10_000;
export const MAX_FINDINGS = 100;
