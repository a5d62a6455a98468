export * from '@csv-schema/core/schema';
