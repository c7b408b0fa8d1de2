// Decodes Kafka values with Confluent's own client, and prints each as a line of JSON.
// Arguments: the folder that the client is installed in, the registry's URL, the topic, and the values in hex.
import { createRequire } from 'node:module';

const [folder, url, topic, ...values] = process.argv.slice(2);
const confluent = createRequire(`${folder}/`)('@confluentinc/schemaregistry');
const registry = new confluent.SchemaRegistryClient({ baseURLs: [url] });
const deserializer = new confluent.AvroDeserializer(registry, confluent.SerdeType.VALUE, {});
for (const hex of values) {
  const value = await deserializer.deserialize(topic, Buffer.from(hex, 'hex'));
  console.log(JSON.stringify({ ...value, payload: value.payload?.toString('hex') ?? null }));
}
