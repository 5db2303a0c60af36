// The console in Chromium, from an empty database on. With SCREENSHOTS set to a folder, each step leaves a picture there.

import assert from 'node:assert/strict';
import {execFileSync} from 'node:child_process';
import {readFile} from 'node:fs/promises';
import {setTimeout as sleep} from 'node:timers/promises';
import {after, afterEach, test} from 'node:test';
import {chromium} from 'playwright-core';

const {HYPHA_HTTP, HYPHA_PASSWORD, CHROMIUM, SCREENSHOTS} = process.env;

const browser = await chromium.launch({
  executablePath: CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], {encoding: 'utf8'}).trim(),
  args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'],
});
const page = await browser.newPage({viewport: {width: 1280, height: 800}});
const faults = [];
page.on('pageerror', error => faults.push(error.stack));
page.on('console', message => /Content Security Policy/i.test(message.text()) && faults.push(message.text()));
page.on('request', request => new URL(request.url()).origin === HYPHA_HTTP || faults.push(`A request to ${request.url()}`));
afterEach(() => assert.deepEqual(faults.splice(0), []));
after(() => browser.close());

const button = name => page.getByRole('button', {name, exact: true});
const sees = (selector, hasText) => page.locator(selector, {hasText}).first().waitFor();
const cells = () => page.locator('.rows td:not(:first-child)').allTextContents();
const picture = name => SCREENSHOTS && sleep(500).then(() => page.screenshot({path: `${SCREENSHOTS}/${name}.png`}));

async function run(query, how = 'Run') {
  await page.getByLabel('Cypher').fill(query);
  await button(how).click();
  await page.locator('#run:enabled').waitFor();
}

async function download(name) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(`↓ ${name}`).click()]);
  return readFile(await file.path(), 'utf8');
}

/** A canvas has no elements to click, so this asks Cytoscape.js where it drew a node. */
async function clickNode(caption) {
  const position = await page.locator('.canvas').evaluate((canvas, wanted) =>
      canvas._cyreg.cy.nodes().filter(node => node.data('caption') === wanted).renderedPosition(), caption);
  await page.locator('.canvas').click({position});
}

const drawn = (nodes, relationships) => page.waitForFunction(counts => {
  const graph = document.querySelector('.canvas')?._cyreg.cy;
  return `${graph?.nodes().length} ${graph?.edges().length}` === counts;
}, `${nodes} ${relationships}`);

test('asks for the password', async () => {
  await page.goto(HYPHA_HTTP);
  await page.locator('[name=password]').fill('wrong');
  await button('Log in').click();
  await sees('.refusal', 'password is wrong');
  await picture('login');
  await page.locator('[name=password]').fill(HYPHA_PASSWORD);
  await page.keyboard.press('Enter');
  await sees('#result', 'This database is empty');
  await picture('empty');
});

test('loads the example, and shows it with its schema', async () => {
  await button('Load the example graph').click();
  await drawn(17, 18);
  await sees('#schema button', /^Station10$/);
  await sees('#schema button', /TRACK11$/);
  assert.deepEqual(await page.locator('#query .keyword').allTextContents(), ['MATCH', 'RETURN', 'LIMIT']);
  await clickNode('Market Square');
  await sees('.inspector tr', 'opened1931-05-04');
  await picture('console');
});

test('expands a node, and changes captions', async () => {
  await run("MATCH (s:Station {id: 'dock'}) RETURN s");
  await drawn(1, 0);
  await clickNode('Dockside');
  await button('Expand neighbours').click();
  await drawn(4, 3);
  assert.deepEqual((await page.locator('.legend .chip').allTextContents()).sort(), ['Cafe1', 'Sight1', 'Station2']);
  await page.getByLabel('Caption').selectOption('id');
  await clickNode('mill');
  await sees('.inspector', 'Old Mill');
  await page.getByLabel('Caption').selectOption('name');
  await run("MATCH ()-[r:TRACK {line: 'Loop'}]->() RETURN r");
  await drawn(3, 2);
});

test('marks errors and warnings in place', async () => {
  await run("RETURN 1;\nMATCH (s:Station)\nRETURN '😀', st.name", 'Explain');
  await sees('.failure', 'Line 3');
  assert.deepEqual(await page.locator('mark.error').allTextContents(), ['st']);
  await picture('error');
  await run('MATCH (s:Staton) RETURN s');
  await sees('.note', 'Did you mean `Station`?');
  assert.deepEqual(await page.locator('mark.warning').allTextContents(), ['Staton']);
});

test('takes parameters, and recalls earlier queries', async () => {
  await button('Parameters').click();
  await page.getByRole('textbox', {name: 'Parameters'}).fill(`"big": 9007199254740993, day: date('1980-01-01')`);
  const query = 'MATCH (s:Station) WHERE s.opened > $day\nRETURN s.name AS name, $big AS big, s.stepFree ORDER BY name';
  await run(query);
  assert.deepEqual(await cells(), ['Airport', '9007199254740993', 'true', 'Stadium', '9007199254740993', 'true']);
  await page.getByRole('tab', {name: 'History'}).click();
  await picture('table');
  await page.reload();
  await sees('#result', '17 nodes');
  await page.keyboard.press('Control+ArrowUp');
  assert.equal(await page.getByLabel('Cypher').inputValue(), query);
});

test('draws plans', async () => {
  const query = 'MATCH (s:Station) WHERE s.zone = 1\nOPTIONAL MATCH (s)<-[:NEAR]-(c:Cafe)\nRETURN s.name, c.name';
  await run(query, 'Explain');
  await sees('.operator', 'ProduceResults');
  await sees('.flow', 'about');
  await run(query, 'Profile');
  await sees('.flow', '↑ 4 rows');
  await picture('plan');
});

test('cuts a large result', async () => {
  await run('UNWIND range(1, 1000000000) AS i RETURN i');
  await sees('.note', 'cut after 1,000 rows');
  await button('Show more rows').click();
  assert.equal((await cells()).at(-1), '400');
});

test('cancels a query on the server', async () => {
  await page.getByLabel('Cypher').fill('UNWIND range(1, 1000000000) AS a UNWIND range(1, 1000000) AS b WITH * WHERE a + b < 0 RETURN a');
  await page.keyboard.press('Control+Enter');
  await sees('#result', 'Running');
  await button('Cancel').click();
  await sees('#result', 'Cancelled');
  for (let tries = 0; (await cells()).join() !== '1'; tries++) {
    assert.ok(tries < 50, 'The query is still running');
    await run('SHOW TRANSACTIONS YIELD status RETURN count(*)');
  }
});

test('runs a transaction of several statements', async () => {
  await run("BEGIN; CREATE (:Undone {text: ';'}); ROLLBACK; BEGIN; CREATE (:Kept); COMMIT; MATCH (n:Undone|Kept) RETURN labels(n)");
  assert.deepEqual(await cells(), ["['Kept']"]);
  await sees('.status', '1 node created');
});

test('shows stored text as text, on the page and in a spreadsheet', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  await run(`CREATE (n:\`${markup}\` {name: '${markup}'}) RETURN n, '=1+1' AS formula, 'a,"b"' AS text, -9007199254740993 AS big`);
  await drawn(1, 0);
  await clickNode(markup);
  await sees('.inspector td', markup);
  await sees('#schema button', markup);
  await page.getByRole('tab', {name: 'Table'}).click();
  await sees('.rows td', markup);
  assert.equal(await page.locator('img[src=x]').count(), 0);
  assert.match(await download('CSV'), /^n,formula,text,big\r\n.*,'=1\+1,"a,""b""",-9007199254740993\r\n$/);
  const json = await download('JSON');
  assert.deepEqual(JSON.parse(json)[0].n.properties, {name: markup});
  assert.match(json, /"formula": "=1\+1".*"big": -9007199254740993}/);
});

test('keeps a crowded graph legible, and says that it is cut', async () => {
  await run(`UNWIND range(1, 40) AS i CREATE (:Port {id: i, code: 'P' + i});
      MATCH (a:Port), (b:Port) WHERE a <> b CREATE (a)-[:FERRY]->(b); MATCH (p:Port) RETURN p`);
  await drawn(40, 1500);
  await sees('.tools', 'Only 1,500 of the relationships');
  await clickNode('P7');
  await sees('.inspector tr', 'codeP7');
  assert.deepEqual(await page.locator('.canvas').evaluate(({_cyreg: {cy}}) =>
      [cy.edges().some(edge => edge.style('label') !== ''), cy.edges('.near').same(cy.nodes('[caption = "P7"]').connectedEdges())]), [false, true]);
  await picture('crowded');
});
