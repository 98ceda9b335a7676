export * from '../languages/common/layout';
