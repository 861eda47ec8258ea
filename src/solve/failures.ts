// What a user is told when a search fails.
export const NUMERICAL_TROUBLE = "Very large or very small numbers in the instance can cause this.";
export const TOO_LARGE_TO_PROVE =
  "Only the whole model could narrow it further, and that is too large to search at once.";
const OUT_OF_MEMORY = /memory|bad_alloc|allocation failed|Aborted|Invalid (typed )?array length/i;
/** HiGHS was refused its memory before it began, so the size of the case plays no part. */
const NO_START = /WebAssembly\.(instantiate|Instance|Memory).*memory/i;
/** In bytes: room for Node, its heap and all of WebAssembly's 2 GB. */
const AMPLE_ADDRESS_SPACE = 8e9;

/** `addressLimit` is in bytes. `advice` says how this case could be made to fit in memory. */
export function explainFailure(cause: string, addressLimit?: number, advice = ""): string {
  if (!OUT_OF_MEMORY.test(cause))
    return `The solver failed: ${cause}${/HiGHS|failed|audit/.test(cause) ? `. ${NUMERICAL_TROUBLE}` : ""}`;
  if (addressLimit !== undefined && addressLimit < AMPLE_ADDRESS_SPACE)
    return `The solver ran out of memory under a limit of ${(addressLimit / 1e9).toFixed(1)} GB of address space (ulimit -v). Raise that limit to ${AMPLE_ADDRESS_SPACE / 1e9} GB.`;
  if (NO_START.test(cause))
    return "The solver could not start, because the system refused it memory. Close other programs, or lift a limit on address space such as ulimit -v.";
  return `The solver ran out of memory (WebAssembly has 2 GB). ${advice}`;
}
