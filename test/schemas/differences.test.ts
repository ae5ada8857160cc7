import { expect, test } from "vitest";
import { compareSchemas } from "../../src/schemas/differences.js";

const summary = (previous: string, current: string) =>
  compareSchemas(previous, current).map(({ kind, subject, name }) => `${kind} ${subject} ${name}`);

test("lists tables and then types, each by name", () => {
  const previous = "b(int id: @b) c(int id: @c); @all = @b | @c; @gone = @c";
  const current = "@all = @a | @b; b(unique int id: @b)\na(int id: @a)";
  expect(summary(previous, current)).toEqual([
    "added table a",
    "changed table b",
    "removed table c",
    "changed type @all",
    "removed type @gone",
  ]);
});

test("ignores comments, layout, and the order of definitions and of a type's members", () => {
  const previous = "#keyset[a,b] t(int a:@a ref,varchar(900) b:string ref); @u=@a|@b; case @t.kind of 1=@x|2=@y;";
  const current = `
    /** Not a table(int id), // nor a line comment. */
    @u = @b
       | @a; // old(int id: @old) /*
    case @t.kind of
      2 = @y
    | 1 = @x
    ;
    #keyset[a, b]
    t (
      int a : @a ref, /* (first) */
      varchar(900) b : string ref
    );`;
  expect(compareSchemas(previous, current)).toEqual([]);
  expect(summary("", current)).toEqual(["added table t", "added type @t.kind", "added type @u"]);
});

test("names the columns, keys and kinds that were gained and lost", () => {
  const previous = "t(int a: @a, varchar(9) b: string ref) u(int c: @c) case @t.kind of 1 = @x | 2 = @y;";
  const current = "#keyset[a] t(int a: @a, int b: int ref) u(int c: @c) case @t.kind of 1 = @x | 3 = @y;";
  expect(compareSchemas(previous, current)).toMatchObject([
    { name: "t", lost: ["varchar(9) b: string ref"], gained: ["int b: int ref", "#keyset[a]"] },
    { name: "@t.kind", lost: ["2 = @y"], gained: ["3 = @y"] },
  ]);
});
