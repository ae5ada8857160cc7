import * as v from "valibot";
import { described } from "./values.js";

export const releaseSettings = described("How packs are released.", v.strictObject({}));
