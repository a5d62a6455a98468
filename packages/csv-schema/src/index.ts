export * from '@csv-schema/core/builders';
