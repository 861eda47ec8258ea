import { useDeferredValue, useMemo, useState, type ReactNode } from "react";
import { attempt } from "../../../state/screen/notices.ts";
import { layOutPaper } from "../../../study/charts/paper-figure.ts";
import type { Picture } from "../../../study/charts/picture.ts";
import { formatNumber } from "../../../study/wording/format.ts";
import { NumberInput } from "../../solve/NumberInput.tsx";
import { Button } from "../../widgets/Button.tsx";
import { Dialog } from "../../widgets/Dialog.tsx";
import { Select } from "../../widgets/Select.tsx";
import {
  recallForm,
  rememberForm,
  RESOLUTIONS,
  RULES,
  sizesOf,
  usualWidth,
  WIDTHS,
  type FigureForm,
} from "./figure-form.ts";
import "./figure.css";
import { HiddenPlot } from "./HiddenPlot.tsx";
import { onWhite } from "./on-white.ts";
import { rasterOf } from "./png.ts";
import { savePicture, type PictureFormat, type SavedChart } from "./save-picture.ts";
import { TYPEFACES, typeOf, type Typeface } from "./typefaces.ts";

const TYPEFACE_OPTIONS = Object.entries(TYPEFACES).map(([value, { label }]) => ({
  value: value as Typeface,
  label,
}));

interface Choices extends FigureForm {
  readonly title: string;
  readonly hasLegend: boolean;
}

interface FieldsProps {
  readonly form: Choices;
  readonly change: (part: Partial<Choices>) => void;
}

function Fields({ form, change }: FieldsProps): ReactNode {
  const number = (key: keyof typeof RULES, label: string): ReactNode => (
    <NumberInput
      label={`${label} (${RULES[key].unit})`}
      rule={RULES[key]}
      text={form[key]}
      onText={(text) => change({ [key]: text })}
    />
  );
  return (
    <div className="figure-fields">
      <label className="setting whole">
        Title
        <input
          className="input"
          placeholder="none"
          value={form.title}
          onChange={({ target }) => change({ title: target.value })}
        />
      </label>
      <div className="figure-widths whole" role="group" aria-label="Usual widths">
        {WIDTHS.map((usual) => (
          <Button
            key={usual.value}
            compact
            aria-pressed={form.width === usual.value}
            onClick={() => change(usualWidth(form, usual))}
          >
            {usual.label}
          </Button>
        ))}
      </div>
      {number("width", "Width")}
      {number("height", "Height")}
      {number("fontSize", "Font size")}
      <label className="setting">
        Font
        <Select
          value={form.typeface}
          options={TYPEFACE_OPTIONS}
          onChange={(typeface) => change({ typeface })}
        />
      </label>
      <label className="setting">
        PNG resolution
        <Select value={form.dpi} options={RESOLUTIONS} onChange={(dpi) => change({ dpi })} />
      </label>
      <label className="figure-legend">
        <input
          type="checkbox"
          checked={form.hasLegend}
          onChange={({ target }) => change({ hasLegend: target.checked })}
        />
        Legend
      </label>
    </div>
  );
}

export interface FigureDialogProps {
  readonly chart: SavedChart;
  readonly onClose: () => void;
}

/** Saves a chart at a size on paper. The preview is the file itself. */
export function FigureDialog({ chart, onClose }: FigureDialogProps): ReactNode {
  const [form, setForm] = useState<Choices>(() => ({
    ...recallForm(),
    title: chart.title,
    hasLegend: true,
  }));
  const shown = useDeferredValue(form);
  const [copied, setCopied] = useState<Picture>();
  const layout = useMemo(() => {
    const sizes = sizesOf(shown);
    const legend = shown.hasLegend ? chart.legend : [];
    return sizes
      ? layOutPaper(
          { ...sizes, legend, name: chart.title, title: shown.title.trim() },
          typeOf(shown.typeface),
        )
      : "The preview follows once the sizes are right.";
  }, [shown, chart]);
  const fits = typeof layout === "object" ? layout : undefined;
  const figure = useMemo(() => {
    const plot = fits && (chart.picture?.(fits.plot) ?? copied);
    if (!plot) return undefined;
    const picture = onWhite(fits.frame(plot), chart.theme);
    const [width, height] = [picture.width, picture.height].map((side) => side * fits.mmPerPixel);
    const url = `data:image/svg+xml,${encodeURIComponent(picture.svg)}`;
    return { picture, width, height, url, raster: rasterOf(picture, fits.mmPerPixel, shown.dpi) };
  }, [fits, chart, copied, shown.dpi]);

  const save = (format: PictureFormat, variant?: "primary"): ReactNode => (
    <Button
      variant={variant}
      icon="download"
      disabled={!figure || shown !== form}
      onClick={() => {
        rememberForm(form);
        if (figure) attempt(() => savePicture(chart, format, figure.picture, figure.raster));
      }}
    >
      Save {format.toUpperCase()}
    </Button>
  );
  const footer = (
    <>
      <p className="figure-size small muted" role="status">
        {figure &&
          `${formatNumber(figure.width, 1)} × ${formatNumber(figure.height, 1)} mm. As PNG, ${formatNumber(figure.raster.width)} × ${formatNumber(figure.raster.height)} pixels at ${figure.raster.dpi} dpi${figure.raster.dpi < shown.dpi ? ", the most that a browser can draw" : ""}.`}
      </p>
      {save("png")}
      {save("svg", "primary")}
    </>
  );
  return (
    <Dialog title="Figure for a paper" wide onClose={onClose} footer={footer}>
      <div className="figure-dialog">
        <Fields form={form} change={(part) => setForm({ ...form, ...part })} />
        <div className="figure-preview" tabIndex={0} role="group" aria-label="Preview">
          {figure && <img src={figure.url} alt={`Preview of ${chart.title}`} />}
          {typeof layout === "string" && <p role="alert">{layout}</p>}
        </div>
      </div>
      {fits && !chart.picture && (
        <HiddenPlot size={fits.plot} font={TYPEFACES[shown.typeface].font} onPicture={setCopied}>
          {chart.children}
        </HiddenPlot>
      )}
    </Dialog>
  );
}
