/** The steps of a worker, and what sets up their storage. They are compiled for a shared memory. */
export { newFactor, newProduct, newScratch } from "../../cholesky/engine/storage.js";
export { doubles, ints } from "../../portable.js";
export { newWorkerState, perform } from "./steps.js";
