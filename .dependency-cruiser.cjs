const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to: { path: to } });

module.exports = {
  forbidden: [
    {
      name: 'no-cycles',
      severity: 'error',
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ['dynamic-import', 'type-only'] } },
    },
    forbid('engine-stands-alone', '^src/engine/', '^(src/(?!engine/)|workers/)'),
    forbid(
      'engine-has-no-screen',
      '^src/engine/',
      'node_modules/(react|three(?!/src/extras/Earcut)|zustand|@mantine)',
    ),
    forbid('scene-needs-only-the-engine', '^src/scene/', '^src/(?!engine/|scene/)'),
    forbid('libraries-know-no-interface', '^src/(viewer|presets|formats)/', '^src/(ui|cli)/'),
    forbid('viewer-knows-no-equation', '^src/viewer/', '^src/engine/problems/'),
    forbid('page-and-command-line-are-apart', '^src/ui/', '^src/cli/'),
    forbid('command-line-has-no-screen', '^src/cli/', '^src/(ui|viewer)/'),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '(\\.test|\\.samples|testing)\\.ts$' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
