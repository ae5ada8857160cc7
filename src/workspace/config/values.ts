import * as v from "valibot";

/** An optional key, with the description that editors show from the JSON Schema. */
export function described<T>(description: string, schema: v.GenericSchema<T>) {
  return v.optional(v.pipe(schema, v.description(description)));
}

/** An optional list of glob patterns. */
export function patterns(description: string) {
  return described(description, v.array(v.pipe(v.string(), v.nonEmpty("A pattern cannot be empty"))));
}
