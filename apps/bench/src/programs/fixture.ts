interface Testing {
  startSidematch(options: { rules: object }): Promise<{ url: string; stop(): Promise<void> }>;
}

const beforeImport = performance.now();
const { startSidematch }: Testing = await import(process.argv[2] ?? '');
const importMs = performance.now() - beforeImport;

async function timeStart(): Promise<number> {
  const before = performance.now();
  const sidematch = await startSidematch({
    rules: { match: { path: '/hello' }, respond: { body: 'hello' } },
  });
  const milliseconds = performance.now() - before;
  const reply = await (await fetch(`${sidematch.url}/hello`)).text();
  await sidematch.stop();
  if (reply !== 'hello') throw new Error(`the fixture answered ${reply}`);
  return milliseconds;
}

console.log(JSON.stringify({ importMs, firstMs: await timeStart(), secondMs: await timeStart() }));

export {};
