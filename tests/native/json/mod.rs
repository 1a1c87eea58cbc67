//! pJSON, plain JSON and JSON Lines.

mod pjson;
mod pjson_patterns;
mod pjson_round_trips;
mod plain;
mod vesper;
