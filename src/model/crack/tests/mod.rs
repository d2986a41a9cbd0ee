mod accuracy;
mod closed_forms;
mod options;
mod properties;
