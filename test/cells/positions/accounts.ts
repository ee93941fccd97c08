/** Made-up accounts in real brokers' layouts, each with its positions: underlying, quantity, type, strike, expiry and multiplier. */
export const ACCOUNTS: Record<string, [file: string, positions: (string | RegExp)[]]> = {
  "Schwab, with ratings and two underlyings": [
    `"Positions for account Test as of 04:00 PM ET, 2027/04/01"

Symbol,Description,Qty (Quantity),Price,Mkt Val (Market Value),Ratings,Reinvest?,Asset Type
QRS,QRS INC,200,22,"$4,400.00",C,No,Equity
BRK/B,BERKSHIRE CLASS B,"1,200",50,"$60,000.00",C,No,Equity
CASH,A BANK INC,10,70,$700.00,-,No,Equity
QRS 06/18/2027 25.00 C,CALL QRS INC $25 EXP 06/18/27,-2,0.4,($80.00),-,N/A,Option
BRKB 06/18/2027 55.00 P,PUT BERKSHIRE $55 EXP 06/18/27,-12,1.1,"($1,320.00)",-,N/A,Option
Cash & Cash Investments,--,--,--,$12.00,--,--,Cash and Money Market
Positions Total,--,--,--,"$63,712.00",--,--,--`,
    [
      "QRS 200 shares x1",
      "BRK/B 1200 shares x1",
      "CASH 10 shares x1",
      "QRS -2 call 25 2027-06-18 x100",
      "BRK/B -12 put 55 2027-06-18 x100",
    ],
  ],
  "a grade of C under an unknown heading": [
    `Symbol,Quantity,Score
XYZ,100,C
XYZ270618P50,1,C`,
    ["XYZ 100 shares x1", "XYZ 1 put 50 2027-06-18 x100"],
  ],
  "E*TRADE, with tax lots, a stale last trade and a certificate of deposit": [
    `View Summary - All Positions
Symbol,Last Price $,Change $,Change %,Quantity,Price Paid $,Total Gain $,Value $
XYZ,50.00,0.10,0.20,400.0000,44.00,2400.00,20000.0000
     03/16/2026,50.00,0.10,0.20,300.0000,43.00,2100.00,15000.0000
     08/24/2026,50.00,0.10,0.20,100.0000,47.00,300.00,5000.0000
XYZ Jun 18 '27 $55 Call,1.50,0.05,4.76,-4.0000,1.30,457.40,-60.0000
     03/22/2027,1.50,0.05,4.76,-4.0000,1.30,457.40,-60.0000
A BANK CD 3.85% 08/24/2027,99.99,--,--,1000.0000,100.00,-0.10,999.9000`,
    ["XYZ 400 shares x1", "XYZ -4 call 55 2027-06-18 x100", /"A BANK CD.*is neither shares/],
  ],
  "Fidelity, with unreadable quantities": [
    `Account Number,Account Name,Symbol,Description,Quantity,Last Price,Current Value,Type
A1,Test,XYZ,XYZ CORP,#N/A,$50.00,$25000.00,Margin
A1,Test,XYZ,XYZ CORP,n/a,$50.00,$25000.00,Cash
A1,Test,XYZ,XYZ CORP,NaN,$50.00,$25000.00,Cash
A1,Test,XYZ,XYZ CORP,,$50.00,$25000.00,Cash
A1,Test, -XYZ270618C55,XYZ JUN 18 2027 $55 CALL,-5,$1.10,-$550.00,Margin`,
    [
      /Row 2 .*quantity is "#N\/A"/,
      /quantity is "n\/a"/,
      /quantity is "NaN"/,
      /No quantity/,
      "XYZ -5 call 55 2027-06-18 x100",
    ],
  ],
  "two columns, one of them blank": [
    `Symbol,Quantity
STOCKS,
XYZ,
XYZ270618C55,-5`,
    [/Row 3 .*No quantity/, "XYZ -5 call 55 2027-06-18 x100"],
  ],
  "Interactive Brokers' workstation": [
    `Financial Instrument,Unrealized P&L,Days to Last Trading Day,Position,Avg Price,Last,Market Value,Symbol,Underlying
ESTX50 (OESX) Jun18'27 4800 PUT @DTB,-300,78.0,20,43.5,C42.00,"8,400",P OESX JUN 27  4800,ESTX50
ES Jun18'27 @GLOBEX,"1,000",78.0,2,6290,6300.00,"630,000",ESM7,ES
ES (EW3) May21'27 6000 PUT @CME,625,50.0,-2,61.5,55.25,"-5,525",EW3K7 P6000,ES
SPX (SPXW) May21'27 6000 PUT @CBOE,-50,50.0,1,60.5,60,"6,000",SPXW  270521P06000000,SPX
SAP Jun18'27 200 CALL @EUREX,-21,78.0,1,5.2,5.10,553,C SAP JUN 27 20000,SAP`,
    [
      "ESTX50 20 put 4800 2027-06-18 x10",
      /"ESM7" is a future/,
      "ES -2 put 6000 2027-05-21 x50",
      "SPX 1 put 6000 2027-05-21 x100",
      /No multiplier/,
    ],
  ],
  "Interactive Brokers' workstation, without values": [
    `Financial Instrument,Position
BRK B NYSE,10
MES Jun18'27 @CME,1
CL 17MAY27 65 P,1
DAX Jun18'27 20000 PUT @EUREX,1
XYZ Jun18'27 55 CALL @AMEX,1`,
    ["BRK.B 10 shares x1", /is a future/, /No multiplier/, /No multiplier/, "XYZ 1 call 55 2027-06-18 x100"],
  ],
  "Interactive Brokers' statement": [
    `Open Positions,Header,DataDiscriminator,Asset Category,Currency,Symbol,Quantity,Mult,Close Price,Value
Open Positions,Data,Summary,Stocks,JPY,7203.T,100,1,2500,250000
Open Positions,Data,Summary,Futures,USD,CLN7,1,1000,70,70000
Open Positions,Data,Summary,Options On Futures,USD,CL 17MAY27 65 P,-1,1000,1.2,-1200
Open Positions,Data,Lot,Options On Futures,USD,CL 17MAY27 65 P,-1,,1.2,-1200
Open Positions,Total,,Options On Futures,USD,,,,,-1200
Complex Positions Summary,Header,Asset Category,Currency,Symbol,Quantity
Complex Positions Summary,Data,Options On Futures,USD,CL 17MAY27 65 P,-1`,
    ["7203.T 100 shares x1", /"CLN7" is a future/, "CL -1 put 65 2027-05-17 x1000"],
  ],
  "Interactive Brokers' Flex query": [
    `CurrencyPrimary,AssetClass,Symbol,Description,UnderlyingSymbol,Multiplier,Strike,Expiry,Put/Call,Quantity,MarkPrice,Side,LevelOfDetail
USD,STK,XYZ,XYZ CORP,XYZ,1,,,,300,50,Long,SUMMARY
USD,STK,XYZ,XYZ CORP,XYZ,1,,,,300,50,Long,LOT
USD,OPT,XYZ   270618C00055000,XYZ 18JUN27 55 C,XYZ,100,55,20270618,C,-3,1.1,Short,SUMMARY
USD,FOP,EW3K7 P6000,ES 21MAY27 6000 P,ESM7,50,6000,20270521,P,2,55,Long,SUMMARY
USD,FOP,EW4K7 P6000,ES 28MAY27 6000 P,ESU7,50,6000,20270528,P,2,55,Long,SUMMARY`,
    [
      "XYZ 300 shares x1",
      "XYZ -3 call 55 2027-06-18 x100",
      "ESM7 2 put 6000 2027-05-21 x50",
      "ESU7 2 put 6000 2027-05-28 x50",
    ],
  ],
  "tastytrade, with futures": [
    `Account,Symbol,Type,Quantity,Exp Date,DTE,Strike Price,Call/Put,Underlying Last Price,Trade Price,Mark,Net Liq
A1,./MESM7EX3K7 270521P6000,FUTURES_OPTION,-2,"May 21, 2027",50d,6000,Put,"6,310.25",61.5,-55.25,
A1,./MESM7MESM7 270618P6100,FUTURES_OPTION,1,"Jun 18, 2027",78d,6100,Put,"6,310.25",-110,102,510.00
A1,./6EM7 EUUK7 270507C1.1,FUTURES_OPTION,1,"May 7, 2027",36d,1.1,Call,1.09,-0.004,0.0052,650.00
A1,/MESM7,FUTURES,1,"Jun 18, 2027",78d,,,"6,310.25",6300,6310.25,
A1,XYZ   270618P00050000,OPTION,1,"Jun 18, 2027",78d,50,Put,50,-250,260,260.00`,
    [
      /No multiplier/,
      "/MESM7 1 put 6100 2027-06-18 x5",
      "/6EM7 1 call 1.1 2027-05-07 x125000",
      /"\/MESM7" is a future/,
      "XYZ 1 put 50 2027-06-18 x100",
    ],
  ],
  thinkorswim: [
    `Position Statement for 123 (margin) on 4/1/27 11:49:04

None
Instrument,Qty,Days,Trade Price,Mark,Mrk Chng,P/L Open,P/L Day,BP Effect
/MES,+1,,6300.00,6310.25,-2.25,$51.25,($6.25),"($1,265.00)"
"Micro E-mini S&P 500, Jun-27 (prev. /MESM7)",+1,78,6300.00,6310.25,-2.25,$51.25,($6.25),
1/5 21 MAY 27 (Wk3) /EX3K27 6000 PUT,-1,50,61.50,55.25,N/A,$31.25,$1.00,
SPX,,,,,,($330.00),($330.00),$0.00
S&P 500 INDEX,0,,.00,6284.37,-1.98,$0.00,$0.00,
100 21 MAY 27 6000 PUT,+1,50,63.50,63.20,N/A,($30.00),($30.00),
QRS,+200,,20.00,22.00,+.10,$400.00,$20.00,
XYZ,,,,,,$60.00,$20.00,
3X CORP COM,+300,,48.50,50.00,+.10,$450.00,$30.00,
100 (Weeklys) 7 MAY 27 55 CALL,-3,36,.40,.30,-.05,$30.00,$15.00,`,
    [
      /"\/MES" is a future/,
      "/MES -1 put 6000 2027-05-21 x5",
      "SPX 1 put 6000 2027-05-21 x100",
      "QRS 200 shares x1",
      "XYZ 300 shares x1",
      "XYZ -3 call 55 2027-05-07 x100",
    ],
  ],
  "Zerodha, with a closed position": [
    `"Product","Instrument","Qty.","Avg.","LTP","P&L","Chg.",""
"NRML","NIFTY2740622000PE",-150,41.5,35.2,945,-15.18,""
"NRML","NIFTY2740623000CE",0,0,97.4,705,0,""
"NRML","NIFTY27APR23000CE",75,88,97.4,705,10.68,""
"NRML","NIFTY27APRFUT",75,22650,22660,750,0.04,""
"NRML","NIFTY2740623500CE",75,88,97.4,1200,10.68,""`,
    [
      "NIFTY -150 put 22000 2027-04-06 x1",
      "NIFTY 0 call 23000 2027-04-06 x1",
      /does not give the day of its expiry/,
      /is a future/,
      /No multiplier/,
    ],
  ],
  "Dhan, with no years": [
    `"Name","Product","Qty","Avg Price","LTP","P&L"
"NIFTY 06 APR 23000 CALL","Normal","150.00","88.00","97.00","1,350.00"
"TCS 25 JAN 2050 PUT","Normal","-175.00","40.00","30.00","1,750.00"
"TCS 27 APR 2027 4000 CALL","Normal","175.00","40.00","30.00","-1,750.00"`,
    ["NIFTY 150 call 23000 2027-04-06 x1", "TCS -175 put 2050 2028-01-25 x1", "TCS 175 call 4000 2027-04-27 x1"],
  ],
  "lots of 75, and ratios that prove no size": [
    `Symbol,Lots,Last,Value
NIFTY2740622000PE,2,35.2,5280
NIFTY2740622000PE,2,35.2,0.704
NIFTY2740622000PE,2,35,5250`,
    ["NIFTY 2 put 22000 2027-04-06 x75", /No multiplier/, /No multiplier/],
  ],
  Saxo: [
    `Instrument;Symbol;Asset type;Currency;Amount;Open price;Current price;Market value
Xyz Corp.;XYZ:xnas;Stock;USD;300;48,50;50,00;15000,00
Xyz Corp. Jun2027 55 C;XYZ/18M27C55:xcbf;Stock Option;USD;-3;1,30;1,10;-330,00
Abc A/S Jun2027 400 P;ABC/18M27P400:xcse;Stock Option;DKK;2;12,00;11,50;309,35`,
    ["XYZ 300 shares x1", "XYZ -3 call 55 2027-06-18 x100", /No multiplier/],
  ],
  Deribit: [
    `instrument_name,kind,direction,size,average_price,mark_price,floating_profit_loss
BTC-25JUN27-80000-C,option,sell,-2.5,0.12,0.1098,0.0255
BTC-PERPETUAL,future,buy,10000,80000,80100,0.0002
ETH-25JUN27-3000-P,option,buy,1,0.1,0.1,0`,
    ["BTC -2.5 call 80000 2027-06-25 x1", /is a future/, /No multiplier/],
  ],
  Robinhood: [
    `chain_symbol,type,option_type,strike_price,expiration_date,quantity,average_price,trade_value_multiplier
XYZ,short,call,55.0000,2027-06-18,3.0000,-130.0000,100.0000
QRS,long,put,20.0000,2027-06-18,1.0000,45.0000,100.0000`,
    ["XYZ -3 call 55 2027-06-18 x100", "QRS 1 put 20 2027-06-18 x100"],
  ],
  "Robinhood's activity": [
    `Activity Date,Instrument,Description,Trans Code,Quantity,Price,Amount
3/22/2027,XYZ,XYZ 6/18/2027 Call $55.00,STO,3,$1.30,$389.88`,
    ["XYZ -3 call 55 2027-06-18 x100"],
  ],
  "Vanguard, with its trades below": [
    `Account Number,Investment Name,Symbol,Shares,Share Price,Total Value
1,XYZ CORP,XYZ,300,50,15000
1,CALL XYZ CORP $55 EXP 06/18/27,XYZ 270618 C 55.00,-3,1.1,-330

Account Number,Trade Date,Transaction Type,Investment Name,Symbol,Shares,Share Price
1,2027-03-22,Buy,XYZ CORP,XYZ,300,48.5`,
    ["XYZ 300 shares x1", "XYZ -3 call 55 2027-06-18 x100"],
  ],
  "Futu, with strikes in thousandths": [
    `Symbol,Name,Quantity,Current price,Market Value
XYZ270618C55000,XYZ 270618 55.00C,-3,1.10,-330.00
US.XYZ270618P42500,,1,0.50,50.00`,
    ["XYZ -3 call 55 2027-06-18 x100", "XYZ 1 put 42.5 2027-06-18 x100"],
  ],
  Questrade: [
    `Symbol,Open Qty,Currency
XYZ18Jun27C55.00,-3,USD
ABC18Jun27P20.00.MX,1,CAD`,
    ["XYZ -3 call 55 2027-06-18 x100", /No multiplier/],
  ],
  "a mini option, and a future that only its value shows": [
    `Symbol,Quantity,Price,Market Value
XYZ 06/18/2027 55.00 C,2,1.10,22.00
FDAX,1,20000,500000`,
    ["XYZ 2 call 55 2027-06-18 x10", /"FDAX" is a future/],
  ],
  "a class of option beside a ticker": [
    `Symbol,Type,Quantity,Exp Date,Strike Price,Call/Put
XYZ,Equity Option,1,2027-06-18,50,Put
/ES,Future Option,1,2027-06-18,6000,Put`,
    ["XYZ 1 put 50 2027-06-18 x100", /No multiplier/],
  ],
  "a plain table with tickers that differ by a letter": [
    `Ticker,Quantity,Type,Strike,Expiry
SNA,1,put,300,2027-06-18
SNAP,1,put,10,2027-06-18
,1,put,20,2027-06-18`,
    ["SNA 1 put 300 2027-06-18 x1", "SNAP 1 put 10 2027-06-18 x1", /names no underlying/],
  ],
  "tax lots with no symbol, and a row that does not add up": [
    `Symbol,Acquired,Quantity,Price
XYZ,Multiple,400,50
,2026-03-16,300,50
Lot 2,2026-08-24,100,50
XYZ270618C55,2027-03-22,-4,1.1
,2027-03-22,-1,1.1`,
    ["XYZ 400 shares x1", "XYZ -4 call 55 2027-06-18 x100", /Row 6 .*No type/],
  ],
  "shares known only by name, with unreadable quantities": [
    `Description,Quantity,Price,Value
Xyz Corporation,,50,5000
Xyz Corporation,#REF!,,5000
Equities,,,10000`,
    [/No quantity/, /quantity is "#REF!"/],
  ],
  "trades with their side under an unknown heading": [
    `Transaction,Qty,Symbol,Analysts
Buy,100,XYZ,Sell
Sell,4,XYZ270618C55,Buy`,
    ["XYZ 100 shares x1", "XYZ -4 call 55 2027-06-18 x100"],
  ],
  "a side under Strategy, and a plan to sell": [
    `Symbol,Quantity,Strategy,Plan,Description
XYZ,100,Long,Sell,future hedge 2
XYZ270618C55,4,Short,Sell,`,
    ["XYZ 100 shares x1", "XYZ -4 call 55 2027-06-18 x100"],
  ],
  "Interactive Brokers' programming interface": [
    `secType,symbol,lastTradeDateOrContractMonth,strike,right,multiplier,currency,position
STK,XYZ,,0.0,?,,USD,300
OPT,XYZ,20270618,55.0,C,100,USD,-3
FUT,ES,20270618,0.0,,50,USD,1`,
    ["XYZ 300 shares x1", "XYZ -3 call 55 2027-06-18 x100", /"ES" is a future/],
  ],
  "futures in other spellings": [
    `Symbol,Description,Quantity
ESM27,,1
ES 06-27,,1
ES=F,,1
ES,E-mini S&P 500 Jun 2027 Future,1
NIFTY 27 APR FUT,,1
XYZ,XYZ MANAGED FUTURES ETF,1`,
    [...Array(5).fill(/is a future/), "XYZ 1 shares x1"],
  ],
  "indices abroad, and a day before the month": [
    `Symbol,Quantity,Last,Value
DAX 06/18/27 P20000 Index,1,,
NKY 06/11/27 P38000 Index,2,450,900000
NIFTY27APR2723000CE,75,97.4,7305`,
    [/No multiplier/, "N225 2 put 38000 2027-06-11 x1000", "NIFTY 75 call 23000 2027-04-27 x1"],
  ],
  "a table with prices and values, with and without a ticker": [
    `Quantity,Type,Strike,Expiry,Price,Value
2,put,50,2027-06-18,2.5,500

Ticker,Quantity,Type,Strike,Expiry,Price,Value
XYZ,2,put,50,2027-06-18,2.5,500
XYZ,2,put,50,2027-06-18,2.5,2.5`,
    ["XYZ 2 put 50 2027-06-18 x1", "XYZ 2 put 50 2027-06-18 x100", "XYZ 2 put 50 2027-06-18 x1"],
  ],
  "short quantities apart, signed or unreadable": [
    `Symbol,Long Quantity,Short Quantity
XYZ,500,-200
XYZ,500,two
XYZ,200-,`,
    ["XYZ 300 shares x1", /quantity is "two"/, "XYZ -200 shares x1"],
  ],
  "S for a stock, and types under an unknown heading": [
    `Ticker,Asset class,Art,Quantity,Strike,Expiry
XYZ,S,,300,,
XYZ,,P,2,50,2027-06-18`,
    ["XYZ 300 shares x1", "XYZ 2 put 50 2027-06-18 x1"],
  ],
  "a future entered as shares, as its error advises": [
    `Symbol,Type,Quantity,Multiplier
/ESM7,shares,2,50`,
    ["/ESM7 2 shares x50"],
  ],
  "symbols that look American, but for their currency or class": [
    `Symbol,Asset class,Currency,Quantity,Last,Value,Avg cost,Cost basis
ABC 18JUN27 20 P,OPT,EUR,1,,,,
ABC 18JUN27 20 P,FOP,USD,1,,,,
ABC 18JUN27 20 P,OPT,EUR,1,40,405,,
ABC 18JUN27 20 P,OPT,EUR,1,40,330,43,431`,
    [/No multiplier/, /No multiplier/, "ABC 1 put 20 2027-06-18 x10", "ABC 1 put 20 2027-06-18 x10"],
  ],
  "two months of one future under their common root": [
    `Symbol,Underlying Symbol,Quantity,Multiplier
./ESM7 EW3K7 270521P6000,/ES,1,50
./ESU7 EW3N7 270716P6000,/ES,1,50`,
    ["/ESM7 1 put 6000 2027-05-21 x50", "/ESU7 1 put 6000 2027-07-16 x50"],
  ],
  "thinkorswim, with shares that differ from their heading's": [
    `Instrument,Qty,Days,Mark
XYZ,+300,,
XYZ CORP COM,+200,,50.00`,
    ["XYZ 300 shares x1", /The shares differ/],
  ],
  "E*TRADE, with one tax lot of two": [
    `Symbol,Quantity
XYZ,400
     03/16/2026,300`,
    ["XYZ 400 shares x1"],
  ],
  "Schwab's web service": [
    JSON.stringify({
      securitiesAccount: {
        type: "MARGIN",
        positions: [
          { shortQuantity: 0, longQuantity: 300, instrument: { assetType: "EQUITY", symbol: "XYZ" } },
          {
            shortQuantity: 3,
            longQuantity: 0,
            instrument: {
              assetType: "OPTION",
              symbol: "XYZ   270618C00055000",
              putCall: "CALL",
              underlyingSymbol: "XYZ",
            },
          },
        ],
      },
    }),
    ["XYZ 300 shares x1", "XYZ -3 call 55 2027-06-18 x100"],
  ],
};
