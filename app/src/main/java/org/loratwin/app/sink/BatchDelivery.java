package org.loratwin.app.sink;

import java.util.List;
import org.loratwin.connectors.client.DeliveryException;
import org.loratwin.connectors.client.Sink;

/**
 * What became of a batch.
 *
 * @param refused the records that the sink will never take
 * @param reason why it refused the last of them
 */
record BatchDelivery(int refused, String reason) {
    /** Writes all that the sink takes, and finds the rest by halving. Fails if the sink may take them later. */
    static <T> BatchDelivery of(List<T> records, Sink<T> sink) throws DeliveryException, InterruptedException {
        try {
            sink.write(records);
            return new BatchDelivery(0, "");
        } catch (DeliveryException e) {
            if (e.scope() == DeliveryException.Scope.CONNECTION) {
                throw e;
            }
            if (records.size() <= 1 || e.scope() == DeliveryException.Scope.ALL_RECORDS) {
                return new BatchDelivery(records.size(), e.reason());
            }
        }
        BatchDelivery first = of(records.subList(0, records.size() / 2), sink);
        BatchDelivery second = of(records.subList(records.size() / 2, records.size()), sink);
        return new BatchDelivery(first.refused + second.refused, second.refused > 0 ? second.reason : first.reason);
    }
}
