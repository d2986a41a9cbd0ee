mod accuracy;
mod closed_forms;
mod properties;
