import { cosmosContainer } from '../../program/locations';
import type { NestProgram } from '../../program/nest';
import type { Draft } from '../target';
import { documentQuery } from './nest';

const API_VERSION = '2018-06-01';

/** An ARM template of datasets and a pipeline that copies the documents from Azure SQL to Cosmos DB. */
export function writeDataFactory(program: NestProgram): Draft {
  const { root, location, cleanUp } = program;
  const { container } = cosmosContainer(location);
  const base = root.alias;
  const [tables, text, json, documents] = ['sql', 'staged_text', 'staged_json', 'cosmos'].map(
    (end) => `${base}_${end}`,
  );
  const query = documentQuery(program, { finish: holdsJsonText(program) ? onOneLine : undefined });
  const staged = {
    type: 'AzureBlobStorageLocation',
    container: parameter('stagingContainer'),
    folderPath: 'flatwise',
    fileName: `${base}.json`,
  };
  const datasets = [
    dataset(tables, 'AzureSqlTable', 'sqlLinkedService'),
    // With no quote or escape character, each line of the text is a document as it stands.
    dataset(text, 'DelimitedText', 'blobLinkedService', {
      location: staged,
      columnDelimiter: '\t',
      quoteChar: '',
      escapeChar: '',
      firstRowAsHeader: false,
    }),
    dataset(json, 'Json', 'blobLinkedService', { location: staged }),
    dataset(documents, 'CosmosDbSqlApiCollection', 'cosmosLinkedService', {
      collectionName: parameter('cosmosContainer'),
    }),
  ];
  const readBlob = { type: 'AzureBlobStorageReadSettings', recursive: false };
  const activities = inSequence([
    copy('Build documents', tables, text, {
      // Data Factory would evaluate @{…} in a name.
      source: { type: 'AzureSqlSource', sqlReaderQuery: query.text.replaceAll('@{', '@@{') },
      sink: {
        type: 'DelimitedTextSink',
        storeSettings: { type: 'AzureBlobStorageWriteSettings' },
        formatSettings: { type: 'DelimitedTextWriteSettings', fileExtension: '.json' },
      },
    }),
    copy('Load documents', json, documents, {
      source: { type: 'JsonSource', storeSettings: readBlob, formatSettings: { type: 'JsonReadSettings' } },
      sink: { type: 'CosmosDbSqlApiSink', writeBehavior: 'upsert' },
    }),
    ...(cleanUp
      ? [
          {
            name: 'Delete staged file',
            type: 'Delete',
            typeProperties: { dataset: reference(json), storeSettings: readBlob, enableLogging: false },
          },
        ]
      : []),
  ]);
  const notes = [...program.caveats, ...query.caveats].map(({ message }) => ` Note: ${message}`).join('');
  const pipeline = {
    ...resource('pipelines', `${base}_to_cosmos`),
    dependsOn: [tables, text, json, documents].map(
      (name) => `[resourceId('Microsoft.DataFactory/factories/datasets', parameters('factoryName'), '${name}')]`,
    ),
    // Runs share the staged file, so they must not overlap.
    properties: {
      description: `Builds a document from each row and upserts it into Cosmos DB. ${program.cosmos!.comments.join(' ')}${notes}`,
      concurrency: 1,
      activities,
    },
  };
  const template = {
    $schema: 'https://schema.management.azure.com/schemas/2019-04-01/deploymentTemplate.json#',
    contentVersion: '1.0.0.0',
    parameters: parameters(typeof container === 'string' ? container : root.name),
    resources: [...datasets, pipeline],
  };
  return { text: JSON.stringify(template, null, 2), caveats: query.caveats };
}

function parameters(container: string): object {
  const text = (description: string, defaultValue?: string): object => ({
    type: 'string',
    defaultValue,
    metadata: { description },
  });
  return {
    factoryName: text('The data factory.'),
    sqlLinkedService: text('Its linked service for the Azure SQL database.'),
    blobLinkedService: text('Its linked service for the Blob Storage account that stages the documents.'),
    cosmosLinkedService: text('Its linked service for the Cosmos DB database.'),
    stagingContainer: text('The blob container for the staged file.', 'staging'),
    // ARM would evaluate text in brackets.
    cosmosContainer: text('The container that gets the documents.', container.replace(/^\[.*\]$/s, '[$&')),
  };
}

function parameter(name: string): string {
  return `[parameters('${name}')]`;
}

function resource(kind: string, name: string): object {
  return {
    type: `Microsoft.DataFactory/factories/${kind}`,
    apiVersion: API_VERSION,
    name: `[concat(parameters('factoryName'), '/${name}')]`,
  };
}

function dataset(name: string, type: string, service: string, typeProperties?: object): object {
  const linkedServiceName = { referenceName: parameter(service), type: 'LinkedServiceReference' };
  return { ...resource('datasets', name), properties: { type, linkedServiceName, typeProperties } };
}

function reference(name: string): object {
  return { referenceName: name, type: 'DatasetReference' };
}

interface Activity {
  name: string;
  [property: string]: unknown;
}

function copy(name: string, input: string, output: string, typeProperties: object): Activity {
  return { name, type: 'Copy', inputs: [reference(input)], outputs: [reference(output)], typeProperties };
}

function inSequence(activities: Activity[]): Activity[] {
  return activities.map(({ name, type, ...rest }, index) => ({
    name,
    type,
    dependsOn: index ? [{ activity: activities[index - 1].name, dependencyConditions: ['Succeeded'] }] : [],
    ...rest,
  }));
}

function holdsJsonText({ tables }: NestProgram): boolean {
  return tables.some(({ columns }) => columns.some(({ type }) => type.kind === 'json' || type.kind === 'mixed'));
}

/** Stored JSON text may have tabs and line breaks between its values. */
function onOneLine(json: string): string {
  return `TRANSLATE(${json}, CHAR(9) + CHAR(10) + CHAR(13), '   ')`;
}
