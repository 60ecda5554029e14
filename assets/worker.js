// Runs in the worker. The first message is the program; the rest wait until it listens.

onmessage = ({ data: program }) => {
  const waiting = [];
  onmessage = ({ data }) => waiting.push(data);
  /** @param {(message: object) => void} receive */
  const listen = receive => {
    onmessage = ({ data }) => receive(data);
    queueMicrotask(() => waiting.splice(0).forEach(data => receive(data)));
  };
  runGo(program, { listen }).catch(error => reportError(error));
};
