/**
 * The public face of a function or a class: the same thing, with warnings about arguments that it does not use. Only
 * the entry points put it on, so calls within the library and from the command never pay for it or set it off.
 */
import { escapeControls } from "../report/text.js";
import { unusedIn, type Signature } from "../support/arguments.js";
import { InputError } from "../support/errors.js";
import { addWarnings, heldWarnings, holdWarnings } from "../support/warnings.js";
import { SIGNATURES } from "./signatures.js";

type KnownSignatures = typeof SIGNATURES;
type Name = keyof KnownSignatures;
type Callable = (this: unknown, ...args: unknown[]) => unknown;

type Differing<Listed, Value> = Listed extends readonly (infer Key)[]
  ? Exclude<Key, keyof Value> | Exclude<keyof Value, Key>
  : never;

/** What the entry of a name gets wrong about these parameters: the keys that differ, or the count. */
type Faults<Entry, Args extends unknown[]> = number extends Args["length"]
  ? never
  : | (Entry extends { takes: Required<Args>["length"] } ? never : "takes")
    | (Entry extends { fields: infer Listed } ? Differing<Listed, Args[0]> : never)
    | (Entry extends { options: infer Listed }
        ? Differing<Listed, Required<Args> extends [...unknown[], infer Last] ? Last : never>
        : never);

type MethodFaults<Class extends Name, Instance> = {
  [Key in keyof Instance & string]: Instance[Key] extends (...args: infer Args) => unknown
    ? `${Class}.${Key}` extends Name
      ? Faults<KnownSignatures[`${Class}.${Key}`], Args>
      : Key
    : never;
}[keyof Instance & string];

type ClassFaults<N extends Name, Class> = Class extends new (...args: infer Args) => infer Instance
  ? Faults<KnownSignatures[N], Args> | MethodFaults<N, Instance>
  : never;

/** A type error here means that `signatures.ts` is out of date, and names the key. */
type Agreeing<Fault> = [Fault] extends [never] ? unknown : { readonly mendInSignatures: Fault };

const NONE: readonly string[] = [];

export function checked<N extends Name, F extends (...args: never[]) => unknown>(
  name: N,
  original: F & Agreeing<Faults<KnownSignatures[N], Parameters<F>>>,
): F {
  return wrapped(name, original as unknown as Callable) as unknown as F;
}

export function checkedClass<N extends Name, Class>(
  name: N,
  original: Class & Agreeing<ClassFaults<N, Class>>,
): Class {
  const Original = original as unknown as new (...args: unknown[]) => object;
  class Checked extends Original {
    constructor(...args: unknown[]) {
      const warnings = unusedIn(SIGNATURES, name, args);
      super(...withoutNull(name, args));
      holdWarnings(this, warnings);
    }
  }
  for (const full of Object.keys(SIGNATURES).filter((key) => key.startsWith(`${name}.`))) {
    const method = full.slice(name.length + 1);
    const plain = (Original.prototype as Record<string, Callable>)[method];
    const careful = wrapped(full as Name, plain);
    const value = full === "MdpBuilder.add" ? quickAdd(plain, careful) : careful;
    Object.defineProperty(Checked.prototype, method, { value, writable: true, configurable: true });
  }
  return Object.defineProperty(Checked, "name", { value: name }) as unknown as Class;
}

/** It is called millions of times, so the usual calls go through with their arguments never gathered in an array. */
function quickAdd(plain: Callable, careful: Callable): Callable {
  return function add(state, action, next, probability, reward, line) {
    return arguments.length <= 6 && (line === undefined || typeof line === "number")
      ? plain.call(this, state, action, next, probability, reward, line)
      : // eslint-disable-next-line prefer-rest-params -- See above.
        (Reflect.apply(careful, this, arguments) as unknown);
  };
}

/** Null in the place of the options stands for none. */
function withoutNull(name: Name, args: unknown[]): unknown[] {
  const last = SIGNATURES[name].takes - 1;
  return args[last] === null && "options" in SIGNATURES[name] ? args.with(last, undefined) : args;
}

function wrapped(name: Name, original: Callable): Callable {
  const { takes, options, fields, label }: Signature = SIGNATURES[name];
  // A builder's methods are called millions of times, and so many arguments need no look.
  const plain = (options ?? label) ? takes - 1 : takes;
  function call(this: unknown, ...args: unknown[]): unknown {
    const own = fields === undefined && args.length <= plain ? NONE : unusedIn(SIGNATURES, name, args);
    let result: unknown;
    try {
      result = original.apply(this, options ? withoutNull(name, args) : args);
    } catch (error) {
      throw explained(error, own);
    }
    if (result === this && own.length === 0) return result;
    const warnings = [this, ...args].flatMap(heldWarnings).concat(own);
    if (warnings.length === 0) return result;
    if (!(result instanceof Promise)) return delivered(name, result, warnings);
    return result.then(
      (value) => delivered(name, value, warnings),
      (error) => Promise.reject(explained(error, own) as Error),
    );
  }
  return Object.defineProperties(call, {
    name: { value: original.name },
    length: { value: original.length },
  });
}

/** A refusal may be the fault of the option that was ignored. */
function explained(error: unknown, warnings: readonly string[]): unknown {
  if (error instanceof InputError && warnings.length > 0) error.message += ` (${warnings.join(". ")})`;
  return error;
}

function delivered(name: Name, result: unknown, all: readonly string[]): unknown {
  const warnings = [...new Set(all)];
  if (typeof result !== "object" || result === null || name === "lpMethods") {
    // eslint-disable-next-line no-restricted-globals -- A page or a picture is text, and goes into no later call.
    for (const warning of warnings) console.warn(`blackwell: ${escapeControls(warning)}`);
  } else if ("warnings" in result) addWarnings(result as { warnings: string[] }, warnings);
  else holdWarnings(result, warnings);
  return result;
}
