/**
 * A value as JSON text. A build keeps the links and search terms of every page until its end, and they are millions.
 * As objects, they would take several times the memory.
 */
export type Packed<Value> = string & { readonly packs: Value };

export function pack<Value>(value: Value): Packed<Value> {
  return JSON.stringify(value) as Packed<Value>;
}

export function unpack<Value>(packed: Packed<Value>): Value {
  return JSON.parse(packed) as Value;
}
