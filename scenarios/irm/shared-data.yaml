# IRM Type V: two shops sell from one stock, which a factory tops up. An order that cannot be
# met whole is missed. A table keeps each shop's sales.
version: 1
name: shared-data
time: {unit: day, end: 30}

entities:
  Batch: {}
  Order: {shop: string, quantity: int, sold_so_far: int}

data:
  stock: 4
  sales: {east: 0, west: 0}

federates:
  Factory:
    model:
      batches: {type: source, entity: Batch, first: 10, every: 10, to: store}
      store: {type: update, data: stock, add: 5, to: stored}
      stored: {type: sink}
  East:
    model:
      orders: {type: source, entity: Order, attributes: {shop: east, quantity: 3}, every: 4, to: pick}
      pick: {type: update, data: stock, take: quantity, to: book, else: missed}
      book: {type: update, data: sales, key: shop, add: quantity, read: sold_so_far, to: sold}
      sold: {type: sink}
      missed: {type: sink}
  West:
    model:
      orders: {type: source, entity: Order, attributes: {shop: west, quantity: 2}, every: 6, to: pick}
      pick: {type: update, data: stock, take: quantity, to: book, else: missed}
      book: {type: update, data: sales, key: shop, add: quantity, read: sold_so_far, to: sold}
      sold: {type: sink}
      missed: {type: sink}
