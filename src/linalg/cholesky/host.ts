/** The hosts of the Cholesky engine. */
import { hostPool, plainHost, type Host as HostOf } from "../kernels/hosts.js";
import { compiledOnDemand } from "../kernels/webassembly.js";
import { BINARY } from "./binary.generated.js";
import * as plainEngine from "./engine/index.js";

export type CholeskyHost = HostOf<typeof plainEngine>;

export const PLAIN_HOST: CholeskyHost = plainHost(plainEngine);

export const fastestHost = hostPool(compiledOnDemand(BINARY), PLAIN_HOST);
