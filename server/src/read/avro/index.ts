import type { Container } from '../container';

/** Avro's object container files, as Event Hubs Capture and Kafka Connect write them. */
export const avro: Container = {
  format: 'avro',
  kind: 'avro',
  binary: true,
  recognises: ({ text }) => text.startsWith('Obj\x01'),
  // The decompressors take a while to set up, which other input should not pay for.
  open: async (source, opening) => (await import('./file')).openAvro(source, opening),
};
