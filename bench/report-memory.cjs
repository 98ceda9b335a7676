// Preloaded into a measured process, to report its peak memory and the CPU time of all its threads.

process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  process.stderr.write(`peak ${maxRSS} KiB, cpu ${userCPUTime + systemCPUTime} us\n`);
});
