//! Serves dist/ to this machine.

use std::io::Cursor;
use std::path::{Component, Path};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

pub fn serve(port: u16) -> Result<()> {
    let server = Server::http(("127.0.0.1", port)).map_err(|cause| {
        anyhow!("cannot listen on port {port} ({cause}); try `cargo xtask serve PORT`")
    })?;
    println!("Beachmark is at http://{}/  (Ctrl-C stops it)", server.server_addr());
    for request in server.incoming_requests() {
        let response = file_at(request.url())
            .unwrap_or_else(|| Response::from_string("Not found").with_status_code(404));
        // A browser that has gone away is no reason to stop.
        _ = request.respond(response);
    }
    Ok(())
}

fn file_at(url: &str) -> Option<Response<Cursor<Vec<u8>>>> {
    let name = url.split('?').next()?.trim_start_matches('/');
    let path = Path::new(if name.is_empty() { "index.html" } else { name });
    let stays_inside = path.components().all(|part| matches!(part, Component::Normal(_)));
    if !stays_inside {
        return None;
    }
    let bytes = std::fs::read(Path::new("dist").join(path)).ok()?;
    let header = Header::from_bytes("Content-Type", content_type(path)).ok()?;
    Some(Response::from_data(bytes).with_header(header))
}

fn content_type(path: &Path) -> &'static str {
    match path.extension().and_then(|ending| ending.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("css") => "text/css",
        Some("wasm") => "application/wasm",
        Some("json") => "application/json",
        _ => "text/plain",
    }
}
