//! Serves dist/ to this machine.

use std::path::{Component, Path};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response, Server};

pub fn serve(port: u16) -> Result<()> {
    let server = Server::http(("127.0.0.1", port)).map_err(|cause| {
        anyhow!("cannot listen on port {port} ({cause}); try `cargo xtask serve PORT`")
    })?;
    println!("Beachmark is at http://{}/  (Ctrl-C stops it)", server.server_addr());
    for request in server.incoming_requests() {
        let name = request.url().split('?').next().unwrap_or_default().trim_start_matches('/');
        let path = Path::new(if name.is_empty() { "index.html" } else { name });
        let kind = match path.extension().and_then(|ending| ending.to_str()) {
            Some("html") => "text/html; charset=utf-8",
            Some("js") => "text/javascript",
            Some("css") => "text/css",
            Some("wasm") => "application/wasm",
            Some("json") => "application/json",
            _ => "text/plain",
        };
        let inside = path.components().all(|part| matches!(part, Component::Normal(_)));
        let response =
            match inside.then(|| std::fs::read(Path::new("dist").join(path)).ok()).flatten() {
                Some(bytes) => Response::from_data(bytes).with_header(
                    Header::from_bytes("Content-Type", kind).map_err(|()| anyhow!("bad header"))?,
                ),
                None => Response::from_string("Not found").with_status_code(404),
            };
        // A browser that has gone away is no reason to stop.
        _ = request.respond(response);
    }
    Ok(())
}
