package org.tercet.internal.job.sweep;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.tercet.internal.arrays.Once;
import org.tercet.internal.input.BadInput;

/**
 * A small cache of recently used values, so that a thousand feeders do not fill the memory. Each is
 * computed once, however many threads ask. A bad-input failure is cached too.
 */
final class Recent<K, V> {
  private static final int SIZE = 16;

  private final Map<K, Once<Supplier<V>>> values = new LinkedHashMap<>(2 * SIZE, 0.75f, true);

  V get(K key, Supplier<V> source) {
    Once<Supplier<V>> value;
    synchronized (values) {
      value = values.computeIfAbsent(key, absent -> new Once<>(() -> attempt(source)));
      if (values.size() > SIZE) {
        values.remove(values.keySet().iterator().next());
      }
    }
    return value.get().get();
  }

  private Supplier<V> attempt(Supplier<V> source) {
    try {
      V value = source.get();
      return () -> value;
    } catch (BadInput refusal) {
      return () -> {
        throw refusal;
      };
    }
  }
}
