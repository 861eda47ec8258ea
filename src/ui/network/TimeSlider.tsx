import { useEffect, useState, type ReactNode } from "react";
import { clockTime, stepTitle, type Horizon } from "../../instance/time.ts";
import { setStep } from "../../state/screen/view.ts";
import { IconButton } from "../widgets/Button.tsx";

const STEP_MS = 600;

interface TimeSliderProps {
  readonly horizon: Horizon;
  readonly step: number;
}

/** Moves the time cursor that every view shares. */
export function TimeSlider({ horizon, step }: TimeSliderProps): ReactNode {
  const [playing, setPlaying] = useState(false);
  const { steps } = horizon;
  useEffect(() => {
    if (!playing) return undefined;
    const timer = setTimeout(() => setStep((step + 1) % steps), STEP_MS);
    return () => clearTimeout(timer);
  }, [playing, step, steps]);
  if (steps < 2) return null;
  return (
    <div className="map-time">
      <IconButton
        icon={playing ? "pause" : "play"}
        label={playing ? "Pause" : "Play through the steps"}
        onClick={() => setPlaying(!playing)}
      />
      <strong title={stepTitle(step, horizon)}>{clockTime(step, horizon)}</strong>
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={clockTime(step, horizon)}
        min={0}
        max={steps - 1}
        value={step}
        onChange={({ target }) => setStep(target.valueAsNumber)}
      />
      {!horizon.start && (
        <span className="small muted">
          step {step + 1} of {steps}
        </span>
      )}
    </div>
  );
}
