select item, count from stock where count < 10;
