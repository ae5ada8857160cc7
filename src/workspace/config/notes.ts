import * as v from "valibot";
import { described } from "./values.js";

export const notesSettings = described("Where change notes are kept, and how they are written.", v.strictObject({}));
