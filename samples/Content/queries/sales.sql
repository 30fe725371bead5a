select item, sum(price) from sales group by item;
