/** A process that reads the model in the file named. */
import { readMdp } from "../../dist/node.js";

await readMdp(process.argv[2]);
