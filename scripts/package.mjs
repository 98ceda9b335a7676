import { installAndBuild, main, requireNode } from './project.mjs';
import { writeVsix } from './vsix.mjs';

await main(() => {
  requireNode();
  installAndBuild();
  console.log(`Wrote ${writeVsix()}`);
});
