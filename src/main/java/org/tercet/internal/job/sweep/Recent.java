package org.tercet.internal.job.sweep;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.tercet.internal.input.BadInput;
import org.tercet.internal.opf.Once;

/**
 * Keeps the last few values that were asked for, so that a thousand feeders never fill the memory.
 * Each is worked out once, however many threads ask, and bad input is remembered like a value.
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
