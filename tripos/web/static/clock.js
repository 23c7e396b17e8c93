// Counts down from what the server last said. The computer's own time of day plays no part.

function written(seconds) {
  const [days, hours, minutes] = [seconds / 86400, (seconds / 3600) % 24, (seconds / 60) % 60].map(Math.floor);
  const two = (number) => String(number).padStart(2, "0");
  if (days) return `${days} d ${hours} h`;
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}

export class Countdown {
  #end = Infinity;

  /** `onTick` is given the whole seconds left and those as text: Infinity and "" if there is no end. */
  constructor(onTick) {
    this.tick = () => {
      const whole = Math.floor(this.seconds);
      onTick(whole, Number.isFinite(whole) ? written(whole) : "");
    };
    setInterval(this.tick, 500);
  }

  get seconds() {
    return Math.max(0, (this.#end - performance.now()) / 1000);
  }

  set(seconds) {
    this.#end = seconds === null ? Infinity : performance.now() + 1000 * seconds;
    this.tick();
  }
}
