// A program written against a release keeps working. released/ holds that release's API reports and help texts.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { read, root } from './project-files.js';

const released = (ending) =>
  readdirSync(join(root, 'acceptance/released'))
    .filter((file) => file.endsWith(ending))
    .map((file) => [file.slice(0, -ending.length), read(`acceptance/released/${file}`)]);

const isStatic = (member) => ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;

/** The names in an API report, as `Name`, `Name.staticMember` and `Name#member`. */
function namesInReport(report) {
  const { statements } = ts.createSourceFile(
    'report.ts',
    /```ts(.*)```/s.exec(report)[1],
    ts.ScriptTarget.Latest,
    true,
  );
  return statements.flatMap((statement) => {
    if (ts.isExportDeclaration(statement))
      return statement.exportClause?.elements.map(({ name }) => name.text) ?? [];
    if (!(ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Export)) return [];
    const name = (statement.declarationList?.declarations[0] ?? statement).name.text;
    const members = (statement.members ?? []).filter((member) => member.name && ts.isIdentifier(member.name));
    return [name, ...members.map((member) => `${name}${isStatic(member) ? '.' : '#'}${member.name.text}`)];
  });
}

const reports = released('.api.md');
const typesOf = (library) => join(root, 'packages', library, 'dist/index.d.ts');
const program = ts.createProgram(
  reports.map(([library]) => typesOf(library)),
  { module: ts.ModuleKind.NodeNext, lib: ['lib.es2022.d.ts'], types: [] },
);

/** The same for a built library, inherited members included. */
function namesBuilt(library) {
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(typesOf(library)));
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const members = (type, joint) => type.getProperties().map(({ name }) => exported.name + joint + name);
    return [
      exported.name,
      ...members(checker.getDeclaredTypeOfSymbol(symbol), '#'),
      ...members(checker.getTypeOfSymbol(symbol), '.'),
    ];
  });
}

test.each(reports)('@stralg/%s has every released name', (library, report) => {
  const names = namesInReport(report);
  const built = namesBuilt(library);
  expect(names.length).toBeGreaterThan(10);
  expect(names.filter((name) => !built.includes(name))).toEqual([]);
});

/** The flags that a help text lists, each short one also with its long one. */
const flagsIn = (help) =>
  [...help.matchAll(/^ {2}(?:(-\w)(?:, | ))?(--[\w-]+)?/gm)].flatMap(([, short, long]) =>
    [short, long, short && long && `${short}, ${long}`].filter(Boolean),
  );

test.each(released('.help.txt'))('%s has every released flag', (command, help) => {
  const args = [
    join(root, 'packages/cli/dist/stralg.js'),
    ...(command === 'stralg' ? [] : [command]),
    '--help',
  ];
  const now = flagsIn(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  expect(flagsIn(help)).toContain('--help');
  expect(flagsIn(help).filter((flag) => !now.includes(flag))).toEqual([]);
});
