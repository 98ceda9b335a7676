import { installAndBuild, main } from './project.mjs';

await main(async () => {
  installAndBuild();
  await (await import('./vsix.mjs')).writeVsix();
});
