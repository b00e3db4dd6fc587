using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [
    # This date is from before Node.js compatibility was the default.
    (name = "main", worker = (
      modules = [(name = "worker", esModule = embed "worker.bundle.js")],
      compatibilityDate = "2025-01-01",
    )),
    (name = "internet", network = (allow = ["local"])),
  ],
  sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
);
