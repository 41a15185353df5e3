// The page's side of the worker. It does one job at a time, in the order asked.
"use strict";

symatlas.Engine = class {
  /** Starting afresh takes seconds, so a job that is no longer wanted gets this many milliseconds to end. */
  static PATIENCE = 2000;

  #worker = null;
  #ready = false;
  #progress = {};
  #running = null;
  #wanted = [];
  #onChange;

  /** `onChange` hears whether a job is `wanted`, whether the engine is `starting`, and the worker's progress. */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  start() {
    if (this.#worker) return;
    this.#worker = new Worker(new URL("assets/workbench/worker.js", symatlas.root), { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#hear(data);
    this.#worker.onerror = (event) => this.#hear({ failure: event.message ?? "its script could not be run" });
    this.#report();
  }

  /** Gives the worker's reply, or a `failure`, or null if the job was dropped. */
  ask(request) {
    return new Promise((resolve) => {
      this.#wanted.push({ request, resolve });
      this.start();
      this.#advance();
    });
  }

  /** Forgets every job. If the running one goes on for long, the worker is replaced. */
  drop() {
    this.#settle(null);
    const running = this.#running;
    if (running) setTimeout(() => this.#running === running && this.#restart(), symatlas.Engine.PATIENCE);
  }

  /** Ends every job at once, and the download if that is what they wait for. */
  cancel() {
    if (this.#running) this.#restart();
    else if (!this.#ready) this.#stop();
    this.#settle(null);
  }

  #hear(message) {
    const dropped = this.#running && this.#running !== this.#wanted[0];
    if ("failure" in message) {
      if (dropped) return this.#restart();
      this.#stop();
      this.#settle(message);
    } else if ("reply" in message) {
      if (!dropped) this.#wanted.shift().resolve(message.reply);
      this.#running = null;
      this.#progress = {};
    } else if (message.ready) {
      this.#ready = true;
      this.#progress = {};
    } else if (!dropped) {
      this.#progress = message;
    }
    this.#advance();
  }

  #advance() {
    if (this.#ready && this.#wanted.length && !this.#running) {
      this.#running = this.#wanted[0];
      this.#worker.postMessage(this.#running.request);
    }
    this.#report();
  }

  #settle(outcome) {
    for (const job of this.#wanted.splice(0)) job.resolve(outcome);
    this.#report();
  }

  /** Python cannot be interrupted without headers that a static host does not send. */
  #stop() {
    this.#worker?.terminate();
    this.#worker = this.#running = null;
    this.#ready = false;
    this.#progress = {};
  }

  #restart() {
    this.#stop();
    this.start();
  }

  #report() {
    this.#onChange({ wanted: this.#wanted.length > 0, starting: Boolean(this.#worker) && !this.#ready, ...this.#progress });
  }
};
