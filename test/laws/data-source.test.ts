import { checkContract, DataSourceContract } from "control-contracts";
import { SqlDataSource, SqliteConnection } from "control-contracts/controls";
import { expect, test } from "vitest";

function database() {
  const connection = new SqliteConnection();
  connection.executeScript(
    "CREATE TABLE Notes (id, note); INSERT INTO Notes VALUES (1, 'Tea'), (2, 'Ale'), (3, 'Jam')",
  );
  return connection;
}

const notes = (connection, deleteCommand = "DELETE FROM Notes WHERE id = @id") =>
  new SqlDataSource({
    connection,
    selectCommand: "SELECT * FROM Notes",
    updateCommand: "UPDATE Notes SET note = @note WHERE id = @id",
    deleteCommand,
  });

test("a source that differs from the model is shown with its operations and the records", async () => {
  const { results } = await checkContract(DataSourceContract, () => notes(database(), "DELETE FROM Notes"), {
    only: ["source-matches-model"],
  });
  const [operation, ...rest] = results[0].failure.difference;
  expect(operation).toMatch(/^1\. delete \{ ?"?id/);
  expect(rest.filter((line) => /^- .*note/.test(line))).toHaveLength(2);
});

test("each law that writes refuses a factory whose sources share their data, before it deletes any", async () => {
  const shared = database();
  for (const law of ["source-keeps-text", "source-matches-model", "source-announces-writes"])
    await expect(checkContract(DataSourceContract, () => notes(shared), { only: [law] })).rejects.toThrow(/fresh data/);
  expect(notes(shared).select({})).toHaveLength(3);
});
