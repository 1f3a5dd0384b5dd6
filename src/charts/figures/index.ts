// Every figure of a study's result, as the experiment's view would show it.
import type { Experiment, StudyResult } from "../../experiment/experiment.ts";
import { modelOf } from "../../experiment/prepare.ts";
import type { FigureContent } from "./content.ts";
import { distributionData, fanContent, histogramContent, jointContent } from "./distribution.ts";
import { driftContent } from "./drift-content.ts";
import { mlmcContent, QUANTITIES } from "./mlmc.ts";
import { momentsContent } from "./moments.ts";
import { passageContent, VIEWS } from "./passage.ts";
import { linesContent, stepsContent } from "./paths.ts";
import { bySchemeAlone, regionContent, testPathsContent } from "./stability.ts";
import { AXIS_IDS, strongContent } from "./strong.ts";
import { sweepContent } from "./sweep.ts";
import { systemContent } from "./systems.ts";
import { chosenIn, spanOf, systemViewOf } from "./view.ts";
import { weakContent } from "./weak.ts";

export interface NamedFigure {
  /** Its heading on the page. */
  readonly heading: string;
  /** The heading, with a number from the second study of a kind on. */
  readonly name: string;
  readonly content: FigureContent;
}

type Contents = Record<string, FigureContent | undefined>;

function contentsOf(experiment: Experiment, index: number, result: StudyResult): Contents {
  const { view = {}, t0, T } = experiment;
  const [model, options] = [modelOf(experiment), experiment.studies[index]];
  switch (result.kind) {
    case "paths": {
      const whole = systemViewOf(model.system, result.methods.length, view);
      return {
        "Sample paths":
          whole.shown === "lines" ? linesContent(result, model, view) : systemContent(result, model, whole, view),
        "Step sizes": stepsContent(result, spanOf(view.zoom, t0, T)),
        "Smoothed drift": result.smoothedDrifts && driftContent(result.smoothedDrifts),
      };
    }
    case "strong":
      return { "Strong error": strongContent(result, chosenIn(AXIS_IDS, view.errorAxis), String(options.norm)) };
    case "weak":
      return { "Weak error": weakContent(result, view.romberg === true) };
    case "moments": {
      const { estimates } = result.methods[0];
      const shown = Math.max(
        estimates.findIndex(({ functional }) => functional === view.functional),
        0,
      );
      const showsBias = view.momentsBias === true && estimates[shown].exact !== null;
      return { Moments: momentsContent(result, shown, T, showsBias) };
    }
    case "mlmc":
      return { "Multilevel Monte Carlo": mlmcContent(result, chosenIn(QUANTITIES, view.levelQuantity)) };
    case "passage":
      return { "First passage": passageContent(result, chosenIn(VIEWS, view.passageView)) };
    case "distribution": {
      const data = distributionData(result, model, chosenIn([...result.quantities.keys()], view.quantity));
      const method = chosenIn([...result.methods.keys()], view.jointMethod);
      return {
        Distribution: histogramContent(data),
        "Quantiles over time": fanContent(data),
        "Joint density": result.methods[method].joint && jointContent(result, method),
      };
    }
    case "stability":
      return {
        "Mean-square stability": regionContent(bySchemeAlone(result)),
        "Paths there": testPathsContent(bySchemeAlone(result)),
      };
    case "sweep":
      return { Sweep: sweepContent(result, options.spacing === "log") };
  }
}

export function figuresOfStudy(experiment: Experiment, index: number, result: StudyResult): NamedFigure[] {
  const nth = experiment.studies.slice(0, index + 1).filter(({ kind }) => kind === result.kind).length;
  return Object.entries(contentsOf(experiment, index, result)).flatMap(([heading, content]) =>
    content ? [{ heading, name: nth > 1 ? `${heading} ${nth}` : heading, content }] : [],
  );
}
