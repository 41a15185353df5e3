// The page's side of the worker. It does one job at a time, and only the latest one matters.
"use strict";

symatlas.Engine = class {
  /** Starting afresh takes seconds, so a job that is no longer wanted gets this many milliseconds to end. */
  static PATIENCE = 2000;

  #worker = null;
  #ready = false;
  #progress = {};
  #running = null;
  #wanted = null;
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
    this.drop();
    return new Promise((resolve) => {
      this.#wanted = { request, resolve };
      this.start();
      this.#advance();
    });
  }

  /** Forgets the job. If it goes on for long, the worker is replaced. */
  drop() {
    this.#settle(null);
    const running = this.#running;
    if (running) setTimeout(() => this.#running === running && this.#restart(), symatlas.Engine.PATIENCE);
  }

  /** Ends the job at once, and the download if that is what it waits for. */
  cancel() {
    if (this.#running) this.#restart();
    else if (!this.#ready) this.#stop();
    this.#settle(null);
  }

  #hear(message) {
    if ("failure" in message) {
      const concernsJob = !this.#running || this.#running === this.#wanted;
      if (!concernsJob) return this.#restart();
      this.#stop();
      this.#settle(message);
    } else if ("reply" in message) {
      if (this.#running === this.#wanted) this.#settle(message.reply);
      this.#running = null;
      this.#progress = {};
    } else if (message.ready) {
      this.#ready = true;
      this.#progress = {};
    } else if (!this.#running || this.#running === this.#wanted) {
      this.#progress = message;
    }
    this.#advance();
  }

  #advance() {
    if (this.#ready && this.#wanted && !this.#running) {
      this.#running = this.#wanted;
      this.#worker.postMessage(this.#wanted.request);
    }
    this.#report();
  }

  #settle(outcome) {
    this.#wanted?.resolve(outcome);
    this.#wanted = null;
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
    this.#onChange({ wanted: Boolean(this.#wanted), starting: Boolean(this.#worker) && !this.#ready, ...this.#progress });
  }
};
