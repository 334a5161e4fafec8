/** The entry point `blackwell/node`: the part of the library that needs a file system. */
import { checked } from "./api/checked.js";
import { readPolicy as bareReadPolicy } from "./node/read-policy.js";
import { readMdp as bareReadMdp } from "./node/read-mdp.js";
import { writeMdp as bareWriteMdp } from "./node/write-mdp.js";
import { writePolicy as bareWritePolicy } from "./node/write-policy.js";
import { readLp as bareReadLp } from "./node/read-lp.js";
import { writeLp as bareWriteLp } from "./node/write-lp.js";

export const readPolicy = /* @__PURE__ */ checked("readPolicy", bareReadPolicy);
export const readMdp = /* @__PURE__ */ checked("readMdp", bareReadMdp);
export const writeMdp = /* @__PURE__ */ checked("writeMdp", bareWriteMdp);
export const writePolicy = /* @__PURE__ */ checked("writePolicy", bareWritePolicy);
export const readLp = /* @__PURE__ */ checked("readLp", bareReadLp);
export const writeLp = /* @__PURE__ */ checked("writeLp", bareWriteLp);
