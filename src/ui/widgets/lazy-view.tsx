import { useEffect, useState, type ComponentType, type ReactNode } from "react";

export interface LazyView<P> {
  (props: P): ReactNode;
  /** Never rejects: a failure is shown when the view is. */
  readonly preload: () => Promise<void>;
}

/**
 * A view whose code loads when it is first wanted; put it in a `Slot`. React's own `lazy` holds
 * each level of nested views back for 300 ms, even when their code has already arrived.
 */
export function lazyView<P extends object>(load: () => Promise<ComponentType<P>>): LazyView<P> {
  let loaded: { readonly View: ComponentType<P> } | undefined;
  const fetchView = async (): Promise<typeof loaded> => (loaded ??= { View: await load() });

  function Lazy(props: P): ReactNode {
    const [shown, setShown] = useState(loaded);
    useEffect(() => {
      fetchView().then(setShown, (error: unknown) =>
        // Thrown during a render, so that the error boundary gets it.
        setShown(() => {
          throw error;
        }),
      );
    }, []);
    return shown && <shown.View {...props} />;
  }
  return Object.assign(Lazy, {
    preload: async () => {
      await Promise.allSettled([fetchView()]);
    },
  });
}
