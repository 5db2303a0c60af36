// The JavaScript driver of today, and the last one that speaks only Bolt 4.

import assert from 'node:assert/strict';
import {after, describe, it} from 'node:test';
import current from 'neo4j-driver';
import old from 'neo4j-driver-4';

const {HYPHA_BOLT, HYPHA_PASSWORD} = process.env;

for (const [version, neo4j] of [['5.8', current], ['4.4', old]]) {
  describe(`Bolt ${version}`, () => {
    const driver = neo4j.driver(HYPHA_BOLT.replace('bolt', 'neo4j'), neo4j.auth.basic('neo4j', HYPHA_PASSWORD), {useBigInt: true});
    const session = driver.session({fetchSize: 100});
    const only = async (query, parameters) => (await session.run(query, parameters)).records[0].get(0);
    after(() => session.close().then(() => driver.close()));

    it('is the version in use', async () => {
      assert.equal(String((await session.run('RETURN 1')).summary.server.protocolVersion), version);
    });

    it('carries values both ways', async () => {
      const values = await only(`RETURN [9223372036854775807, 0.5, 'é😀', null, {a: [true]}, date('1900-01-31'), time('12:00+02:00'),
          datetime('2021-10-31T02:30+01:00[Europe/Berlin]'), duration('P1M2DT3.5S'), point({latitude: 55, longitude: 12})]`);
      assert.equal(values[0], 9223372036854775807n);
      assert.deepEqual([values[7].hour, values[7].timeZoneOffsetSeconds, values[7].timeZoneId], [2n, 3600n, 'Europe/Berlin']);
      assert.deepEqual(await only('RETURN $values', {values}), values);
    });

    it('gives paths, counters, warnings and profiles', async () => {
      const {records, summary} = await session.run('PROFILE CREATE p = (:A {k: 1})<-[:R]-(:B) WITH p OPTIONAL MATCH (:Missing) RETURN p');
      const [step] = records[0].get('p').segments;
      assert.deepEqual([step.start.labels, step.relationship.start, step.start.properties], [['A'], step.end.identity, {k: 1n}]);
      assert.equal(summary.counters.updates().nodesCreated, 2);
      assert.equal(summary.profile.rows, 1);
      assert.match(summary.notifications[0].description, /no label Missing/);
    });

    it('streams in batches, rolls back, and goes on after a failure', async () => {
      const transaction = session.beginTransaction();
      assert.equal((await transaction.run('UNWIND range(1, 1050) AS i CREATE (:Undone) RETURN i')).records.length, 1050);
      await transaction.rollback();
      await assert.rejects(session.run('RETURN 1 / 0'), {code: 'Neo.ClientError.Statement.ArithmeticError'});
      assert.equal(await only('MATCH (n:Undone) RETURN count(n)'), 0n);
    });
  });
}
